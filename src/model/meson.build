model_deps = [
  engine_dep,
]
model_lib = static_library(
  'model',
  files(
    'arrange.c',
    'automaton.c',
    'checks.c',
    'construction.c',
    'edits.c',
    'glance.c',
    'history.c',
    'items.c',
    'label.c',
    'machine.c',
    'name.c',
    'operations.c',
    'run-graph.c',
    'run.c',
    'test-words.c',
    'word.c',
  ),
  dependencies: model_deps,
)
model_dep = declare_dependency(link_with: model_lib, dependencies: model_deps)
