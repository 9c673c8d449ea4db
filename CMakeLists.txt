cmake_minimum_required(VERSION 3.18)
project(vidsim VERSION 0.1.0 LANGUAGES C CXX)

option(VIDSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(VIDSIM_FUZZ "Build the libFuzzer targets too; needs Clang" OFF)
option(VIDSIM_WERROR "Treat compiler warnings as errors" OFF)

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" is_top_level)
if(is_top_level)
  option(BUILD_TESTING "Build the tests, if CMocka and libzvbi are there" ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
else()
  # Another project's debug build is for its own code, and should not slow the models.
  add_compile_options(-O3)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
include(GNUInstallDirs)

# Fused multiply-add would make the generators' output depend on the CPU.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow
                    $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes>)
add_compile_definitions(_POSIX_C_SOURCE=200809L)
if(VIDSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(VIDSIM_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
if(VIDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)

# A layer's include path holds a link to its own folder and to nothing else, so it can only
# include the layers that it links to.
function(add_layer folder)
  set(root ${PROJECT_BINARY_DIR}/layers/${folder})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX
       "/(bus/(direct_bench|modules/)|tools/(cli/main|library/|exec/preload/))[^/]*$")
  add_library(vidsim_${folder} STATIC ${sources})
  target_include_directories(vidsim_${folder} PUBLIC ${root})
  target_link_libraries(vidsim_${folder} ${ARGN})
endfunction()

add_layer(cpu PUBLIC Threads::Threads)
add_layer(decoder_dsp PUBLIC vidsim_cpu)
if(VIDSIM_SANITIZE)
  # On every sample of a line buffer these cost much, and find nothing that ASan does not.
  set(lighter -fno-sanitize=null,object-size,pointer-overflow,alignment)
  target_compile_options(vidsim_decoder_dsp PRIVATE ${lighter})
  set_source_files_properties(tools/sources/source_kernels.c tools/sources/source_kernels_avx2.c
                              models/techwell/ports.c models/tw2868/encoder_line.c
                              PROPERTIES COMPILE_OPTIONS ${lighter})
endif()
# PRIVATE keeps the decoder's code and constants from the generators and receivers that test it.
add_layer(models PUBLIC vidsim_cpu PRIVATE vidsim_decoder_dsp)
add_layer(bus PUBLIC vidsim_models PRIVATE PkgConfig::SYSTEMC)
add_library(vidsim_direct_bench STATIC bus/direct_bench.c)
target_include_directories(vidsim_direct_bench PUBLIC ${PROJECT_BINARY_DIR}/layers/bus)
target_link_libraries(vidsim_direct_bench PUBLIC vidsim_models)
add_layer(tools PUBLIC vidsim_models PkgConfig::YAML PkgConfig::PNG PkgConfig::SNDFILE m)
# The program chooses what stands behind bus/bench.h, so that tests can open many boards.
target_include_directories(vidsim_tools PUBLIC ${PROJECT_BINARY_DIR}/layers/bus)

add_executable(vidsim tools/cli/main.c)
add_executable(vidsim::program ALIAS vidsim)
target_link_libraries(vidsim PRIVATE vidsim_tools vidsim_bus)
target_compile_definitions(vidsim PRIVATE VIDSIM_VERSION="${PROJECT_VERSION}")

include(cmake/preload.cmake)
include(cmake/library.cmake)
include(cmake/systemc.cmake)
include(cmake/vidsim-scenarios.cmake)
if(is_top_level)
  include(cmake/package.cmake)
endif()

if(is_top_level AND BUILD_TESTING)
  pkg_check_modules(TEST_LIBRARIES IMPORTED_TARGET cmocka zvbi-0.2)
endif()
if(is_top_level AND BUILD_TESTING AND TEST_LIBRARIES_FOUND)
  enable_testing()
  add_subdirectory(tests)
endif()
