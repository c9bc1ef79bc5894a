library_sources += files('driver.c', 'procedure_table.c', 'registration.c')
library_dependencies += cc.find_library('advapi32')
