# libvidsim: vidsim::vidsim is shared, and vidsim::static is not.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/library/*.c)
add_library(vidsim_api OBJECT ${sources})
target_include_directories(vidsim_api PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(vidsim_api PRIVATE VIDSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(vidsim_api PRIVATE vidsim_tools)

# One object, in which only vidsim_* is global: a firmware has its own i2c_bus_read or board_create.
set(whole ${PROJECT_BINARY_DIR}/libvidsim.o)
set(parts vidsim_tools vidsim_direct_bench vidsim_models vidsim_decoder_dsp vidsim_cpu)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
add_custom_command(
  OUTPUT ${whole}
  COMMAND ${CMAKE_LINKER} -r -o ${whole} $<TARGET_OBJECTS:vidsim_api> ${archives}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${whole}
  DEPENDS vidsim_api $<TARGET_OBJECTS:vidsim_api> ${parts}
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(vidsim_whole DEPENDS ${whole})

set(needed_libraries ${YAML_LDFLAGS} ${PNG_LDFLAGS} ${SNDFILE_LDFLAGS} -lm -pthread)
foreach(kind SHARED STATIC)
  string(TOLOWER vidsim_${kind} target)
  add_library(${target} ${kind} ${whole})
  add_dependencies(${target} vidsim_whole)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME vidsim LINKER_LANGUAGE C)
  target_link_libraries(${target} PRIVATE ${needed_libraries})
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
set_target_properties(vidsim_shared PROPERTIES EXPORT_NAME vidsim VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(vidsim_static PROPERTIES EXPORT_NAME static)
add_library(vidsim::vidsim ALIAS vidsim_shared)
add_library(vidsim::static ALIAS vidsim_static)

# All that is installed. `./run build` builds this.
add_custom_target(vidsim_products)
add_dependencies(vidsim_products vidsim vidsim_shared vidsim_static)
