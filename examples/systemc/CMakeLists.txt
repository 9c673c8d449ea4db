# cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.18)
project(vidsim_platform CXX)

if(NOT TARGET vidsim::systemc)
  find_package(vidsim REQUIRED)
endif()
enable_testing()

add_executable(platform platform.cpp)
target_link_libraries(platform PRIVATE vidsim::systemc)
add_test(NAME examples/systemc COMMAND platform)
