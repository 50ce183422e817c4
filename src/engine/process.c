#include "engine/process.h"

#include "config.h"
#include "engine/base.h"

#include <locale.h>
#include <signal.h>

void
ps_process_init (void)
{
  const char *uninstalled = g_getenv ("POWERSET_LOCALEDIR");

  setlocale (LC_ALL, "");
  bindtextdomain ("powerset", uninstalled ? uninstalled : PS_LOCALEDIR);
  bind_textdomain_codeset ("powerset", "UTF-8");
  textdomain ("powerset");
#ifdef SIGXFSZ
  signal (SIGXFSZ, SIG_IGN);
#endif
}
