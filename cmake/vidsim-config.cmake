# Gives vidsim::vidsim, vidsim::static, vidsim::systemc, vidsim::program and vidsim_add_scenarios().
include("${CMAKE_CURRENT_LIST_DIR}/vidsim-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/vidsim-scenarios.cmake")
