support_lib = static_library('support', 'support/oracle.c', dependencies: engine_dep)
foreach name : ['determinize', 'trace', 'operations', 'compare', 'regex']
  test(name, executable('test-' + name, 'engine/test-' + name + '.c', link_with: support_lib, dependencies: engine_dep), protocol: 'tap')
endforeach
