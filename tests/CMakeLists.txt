set(REFERENCES ${CMAKE_BINARY_DIR}/references)
set(VIDSIM_SHARED ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Optional driver traces and recordings; tests that need them are skipped without")
set(SKIPPED 77)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support OBJECT ${support})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC vidsim_tools vidsim_direct_bench vidsim_decoder_dsp PkgConfig::TEST_LIBRARIES)
target_compile_definitions(test_support PUBLIC REFERENCES="${REFERENCES}" SHARED="${VIDSIM_SHARED}"
                           VIDSIM="$<TARGET_FILE:vidsim>")

add_test(NAME references COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/support/references.sh ${REFERENCES})
set_tests_properties(references PROPERTIES FIXTURES_SETUP references)

# Every *_test.c and *_test.sh is a test, with a working directory of its own.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.c *_test.sh)
foreach(file ${tests})
  string(REGEX REPLACE "_test\\.(c|sh)$" "" name ${file})
  get_filename_component(program ${file} NAME_WE)
  if(file MATCHES "\\.c$")
    add_executable(${program} ${file})
    target_link_libraries(${program} PRIVATE test_support)
    if(file MATCHES "^tools/library/")
      target_link_libraries(${program} PRIVATE vidsim::static)
    endif()
    add_test(NAME ${name} COMMAND ${program})
  else()
    add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${file} $<TARGET_FILE:vidsim>)
  endif()
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/work/${name})
  set_tests_properties(${name} PROPERTIES
                       WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/work/${name}
                       FIXTURES_REQUIRED references SKIP_RETURN_CODE ${SKIPPED} TIMEOUT 1200)
endforeach()

add_subdirectory(bus)
add_subdirectory(fuzz)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/driver examples/driver)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/systemc examples/systemc)

# The longest starts first, so that the others fill the remaining cores.
set_tests_properties(models/field_effects PROPERTIES COST 100)
