translations = i18n.gettext('powerset', preset: 'glib', args: ['--no-location', '--no-wrap'])
