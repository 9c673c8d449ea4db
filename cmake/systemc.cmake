# vidsim::systemc: the chips as SystemC modules, which use nothing but libvidsim's public header.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/bus/modules/*.cpp)
add_library(vidsim_systemc STATIC ${sources})
add_library(vidsim::systemc ALIAS vidsim_systemc)
set_target_properties(vidsim_systemc PROPERTIES OUTPUT_NAME vidsim-systemc EXPORT_NAME systemc)
target_include_directories(vidsim_systemc PRIVATE ${PROJECT_BINARY_DIR}/layers/bus)

# Plain flags, and no imported target: the package must load where there is no SystemC.
target_include_directories(vidsim_systemc SYSTEM PUBLIC ${SYSTEMC_INCLUDE_DIRS})
target_link_libraries(vidsim_systemc PUBLIC vidsim_shared ${SYSTEMC_LDFLAGS})

# SystemC links only with code that claims the standard it was built for, so C++20 claims C++17.
target_compile_features(vidsim_systemc PUBLIC cxx_std_17)
target_compile_definitions(vidsim_systemc PUBLIC SC_CPLUSPLUS=201703L
                           PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)

add_dependencies(vidsim_products vidsim_systemc)
