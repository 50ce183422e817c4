resources = gnome.compile_resources(
  'resources',
  'powerset.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'ps',
)
