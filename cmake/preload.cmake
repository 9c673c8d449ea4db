# The library that `vidsim exec` loads into programs.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/exec/preload/*.c)
add_library(vidsim_preload MODULE ${sources})
target_include_directories(vidsim_preload PRIVATE ${PROJECT_BINARY_DIR}/layers/tools)
target_compile_definitions(vidsim_preload PRIVATE _GNU_SOURCE)
target_link_libraries(vidsim_preload PRIVATE ${CMAKE_DL_LIBS} pthread)
# Those programs have no sanitizer's runtime. The system's inline wrappers would clash with ours.
set_target_properties(vidsim_preload PROPERTIES LINK_OPTIONS "")
target_compile_options(vidsim_preload PRIVATE -fno-sanitize=all -U_FORTIFY_SOURCE)
set_target_properties(vidsim vidsim_preload PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(vidsim vidsim_preload)

set(preload_folder ${CMAKE_INSTALL_LIBDIR}/vidsim)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/vidsim)
set_source_files_properties(
  ${PROJECT_SOURCE_DIR}/tools/exec/environment.c PROPERTIES COMPILE_DEFINITIONS
  "PRELOAD_NAME=\"libvidsim_preload.so\";PRELOAD_FROM_PROGRAM=\"${from_program}\"")
set_source_files_properties(${PROJECT_SOURCE_DIR}/tools/exec/server.c PROPERTIES
                            COMPILE_DEFINITIONS _GNU_SOURCE)
