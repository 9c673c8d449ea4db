cmake_minimum_required(VERSION 3.18)
project(vidsim VERSION 0.1.0 LANGUAGES C CXX)

option(VIDSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(VIDSIM_FUZZ "Build the libFuzzer targets too; needs Clang" OFF)
option(VIDSIM_WERROR "Treat compiler warnings as errors" OFF)
option(BUILD_TESTING "Build the tests, if CMocka and libzvbi are there" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-add would make the generators' output depend on the CPU.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow
                    $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes>)
add_compile_definitions(_POSIX_C_SOURCE=200809L)
if(VIDSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(VIDSIM_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all )
  add_link_options(-fsanitize=address,undefined)
endif()
if(VIDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)

# A layer's include path holds a link to its own folder and to nothing else, so it can only
# include the layers that it links to.
function(add_layer folder)
  set(root ${CMAKE_BINARY_DIR}/layers/${folder})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(${folder} STATIC ${sources})
  target_include_directories(${folder} PUBLIC ${root})
  target_link_libraries(${folder} ${ARGN})
endfunction()

add_layer(cpu)
add_layer(decoder_dsp PUBLIC cpu)
if(VIDSIM_SANITIZE)
  # On every sample of a line buffer these cost much, and find nothing that ASan does not.
  target_compile_options(decoder_dsp PRIVATE -fno-sanitize=null,object-size,pointer-overflow,alignment)
endif()
# PRIVATE keeps the decoder's code and constants from the generators and receivers that test it.
add_layer(models PUBLIC cpu PRIVATE decoder_dsp)
add_layer(bus PUBLIC models PRIVATE PkgConfig::SYSTEMC)
add_layer(tools PUBLIC models PkgConfig::YAML PkgConfig::PNG PkgConfig::SNDFILE m)
# The program chooses what stands behind bus/bench.h, so that tests can open many boards.
target_include_directories(tools PUBLIC ${CMAKE_BINARY_DIR}/layers/bus)

add_executable(vidsim tools/cli/main.c)
target_link_libraries(vidsim PRIVATE tools bus)
target_compile_definitions(vidsim PRIVATE VIDSIM_VERSION="${PROJECT_VERSION}")
install(TARGETS vidsim)

if(BUILD_TESTING)
  pkg_check_modules(TEST_LIBRARIES IMPORTED_TARGET cmocka zvbi-0.2)
endif()
if(BUILD_TESTING AND TEST_LIBRARIES_FOUND)
  enable_testing()
  add_subdirectory(tests)
endif()
