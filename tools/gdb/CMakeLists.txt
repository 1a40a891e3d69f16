# `tutti` finds the script relative to itself. Under /usr, gdb trusts this folder without being told.
set(folder share/gdb/auto-load)
configure_file(tutti.py ${PROJECT_BINARY_DIR}/${folder}/tutti.py COPYONLY)
install(FILES tutti.py DESTINATION ${folder})
