# One translation unit, as SystemC's headers are slow to compile. It forks for each case.
add_executable(modules_test modules_test.cpp)
target_compile_definitions(modules_test PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES
                           VIDSIM="$<TARGET_FILE:vidsim>")
target_link_libraries(modules_test PRIVATE vidsim::systemc)
target_compile_options(modules_test PRIVATE -O0)
add_dependencies(modules_test vidsim)
add_test(NAME bus/modules COMMAND modules_test)
set_tests_properties(bus/modules PROPERTIES TIMEOUT 600)
