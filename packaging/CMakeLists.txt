# What `cmake --install` and `cpack` give.
include(CMakePackageConfigHelpers)

install(TARGETS weald_cli)
install(TARGETS weald_shared EXPORT weald)
install(FILES ../src/weald.h ../src/weald_error.h ../src/weald_graph.h TYPE INCLUDE)
install(DIRECTORY ../species DESTINATION ${CMAKE_INSTALL_DATADIR}/weald)
install(DIRECTORY ../assets/shaders DESTINATION ${CMAKE_INSTALL_DATADIR}/weald/assets)
install(DIRECTORY ../assets/pictures DESTINATION ${CMAKE_INSTALL_DOCDIR}/assets)
install(DIRECTORY ../docs TYPE DOC PATTERN ".*" EXCLUDE)
install(FILES ../README.md ../LICENSE TYPE DOC)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME weald)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/weald)
install(EXPORT weald NAMESPACE weald:: FILE weald-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(weald-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/weald-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(weald.pc.in weald.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/weald.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_custom_command(OUTPUT weald.1.gz
                   COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual $<TARGET_FILE:weald_cli> weald.1.gz
                   DEPENDS weald_cli manual
                   VERBATIM)
add_custom_target(manual ALL DEPENDS weald.1.gz)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/weald.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Weald project")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Turns a heightmap into a living forest, to view, edit and export.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, so the linker does not know of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
if(WEALD_VIEWER)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libgl1, libegl1, libgl1-mesa-dri")
endif()
include(CPack)
