file(GLOB exercises CONFIGURE_DEPENDS *_exercise.c)
add_library(exercises STATIC tape.c ${exercises})
target_link_libraries(exercises PUBLIC test_support)
target_link_libraries(properties_test PRIVATE exercises)

# Without VIDSIM_FUZZ the entry is still compiled, so that the linter sees it.
if(NOT VIDSIM_FUZZ)
  add_library(libfuzzer_entry OBJECT libfuzzer_entry.c)
  target_link_libraries(libfuzzer_entry PRIVATE exercises)
  target_compile_definitions(libfuzzer_entry PRIVATE EXERCISE=exercise_scenario)
  return()
endif()

# The signal path compares samples, which tells the fuzzer nothing and costs most of its time.
target_compile_options(vidsim_decoder_dsp PRIVATE -fno-sanitize-coverage=trace-cmp)
target_compile_options(vidsim_models PRIVATE -fno-sanitize-coverage=trace-cmp)
target_compile_options(exercises PRIVATE -fno-sanitize=fuzzer-no-link)
foreach(file ${exercises})
  string(REGEX REPLACE ".*/(.*)_exercise\\.c$" "\\1" name ${file})
  add_executable(fuzz_${name} libfuzzer_entry.c)
  target_compile_definitions(fuzz_${name} PRIVATE EXERCISE=exercise_${name})
  target_link_libraries(fuzz_${name} PRIVATE exercises test_support -fsanitize=fuzzer)
endforeach()
