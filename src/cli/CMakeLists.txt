find_package(CLI11 REQUIRED)

add_executable(gsa-res check.cpp compare.cpp console.cpp example.cpp flags.cpp inputs.cpp main.cpp
  progress.cpp rule.cpp schema.cpp signals.cpp simulate.cpp solve.cpp table4.cpp)
gsa_res_compile_options(gsa-res)
gsa_res_unite_folders(gsa-res)
target_link_libraries(gsa-res PRIVATE gsa_res CLI11::CLI11 fmt::fmt)
set_target_properties(gsa-res PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
