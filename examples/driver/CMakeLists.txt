# cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.18)
project(tw2867_driver C)

if(NOT TARGET vidsim::vidsim)
  find_package(vidsim REQUIRED)
endif()
enable_testing()

add_custom_command(OUTPUT tw2867_regs.h DEPENDS vidsim::program
                   COMMAND vidsim::program regs tw2867 --header > tw2867_regs.h)
add_custom_target(tw2867_regs DEPENDS tw2867_regs.h)

foreach(name sound_driver faulty_driver)
  add_executable(${name} tw2867.c tw2867_test.c)
  add_dependencies(${name} tw2867_regs)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE vidsim::vidsim cmocka)
  add_test(NAME examples/${name} COMMAND ${name})
endforeach()

# With the bug planted, exactly one test must fail.
target_compile_definitions(faulty_driver PRIVATE PLANT_BUG)
set_tests_properties(examples/faulty_driver PROPERTIES PASS_REGULAR_EXPRESSION
                     "\\] 1 test\\(s\\), listed below:\n[^\n]*a_new_width_keeps_to_the_datasheet")

vidsim_add_scenarios(camera.yaml PREFIX examples/ OPTIONS --strict)
