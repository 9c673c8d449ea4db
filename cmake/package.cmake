# What `cmake --install` and `cpack` deliver. Nothing in it knows its prefix, so it can be moved.
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vidsim)

set_target_properties(vidsim PROPERTIES EXPORT_NAME program)
install(TARGETS vidsim vidsim_shared vidsim_static vidsim_systemc EXPORT vidsim-targets)
install(TARGETS vidsim_preload DESTINATION ${preload_folder})
install(DIRECTORY include/vidsim TYPE INCLUDE)

write_basic_package_version_file(vidsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT vidsim-targets NAMESPACE vidsim:: DESTINATION ${config_folder})
install(FILES cmake/vidsim-config.cmake cmake/vidsim-scenarios.cmake
        ${PROJECT_BINARY_DIR}/vidsim-config-version.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
list(JOIN needed_libraries " " private_libraries)
file(GLOB templates cmake/*.pc.in)
foreach(template ${templates})
  get_filename_component(name ${template} NAME_WLE)
  configure_file(${template} ${name} @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

install(FILES docs/vidsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples golden scenarios TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN vidsim.1 EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vidsim project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Models of video chips, for testing drivers with no silicon")
set(CPACK_PACKAGE_DESCRIPTION
    "The TW2867, TW2868, TW6816, AK8859VN and TW6872, driven by YAML scenarios, a C library,\nunmodified programs, QEMU or SystemC.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For the static library and the SystemC modules.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsystemc-dev, libyaml-dev, libpng-dev, libsndfile1-dev")
file(WRITE ${PROJECT_BINARY_DIR}/triggers "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/triggers)
set(CPACK_STRIP_FILES ON)
include(CPack)
