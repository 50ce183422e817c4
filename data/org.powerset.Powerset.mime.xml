<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-powerset-automaton">
    <comment>Finite automaton</comment>
    <comment xml:lang="de">Endlicher Automat</comment>
    <comment xml:lang="es">Autómata finito</comment>
    <comment xml:lang="pt_BR">Autômato finito</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.powerset.Powerset"/>
    <magic>
      <match type="string" offset="0" value="[Automaton]"/>
    </magic>
    <glob pattern="*.automaton"/>
  </mime-type>
  <mime-type type="application/x-jflap">
    <comment>JFLAP file</comment>
    <comment xml:lang="de">JFLAP-Datei</comment>
    <comment xml:lang="es">Archivo de JFLAP</comment>
    <comment xml:lang="pt_BR">Arquivo do JFLAP</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.jff"/>
  </mime-type>
</mime-info>
