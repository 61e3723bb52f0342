find_package(Catch2 REQUIRED)
set(GSA_RES_REFERENCE_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Optional folder of large reference systems; the tests that need it skip without it")

add_executable(gsa_res_tests support/rivers.cpp support/systems.cpp)
gsa_res_compile_options(gsa_res_tests)
target_include_directories(gsa_res_tests PRIVATE .)
target_compile_definitions(gsa_res_tests PRIVATE
  GSA_RES_SOURCE_DIR="${PROJECT_SOURCE_DIR}" GSA_RES_REFERENCE_DATA="${GSA_RES_REFERENCE_DATA}")
# Optimizing Catch2's macros takes longer than running them.
target_compile_options(gsa_res_tests PRIVATE -O0)
target_link_libraries(gsa_res_tests PRIVATE gsa_res fmt::fmt nlohmann_json::nlohmann_json hwy::hwy)
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(gsa_res_tests PRIVATE support/main.cpp)
  target_link_libraries(gsa_res_tests PRIVATE Catch2::Catch2)
else()
  target_link_libraries(gsa_res_tests PRIVATE Catch2::Catch2WithMain)
endif()

add_subdirectory(io/read)
add_subdirectory(io/write)

include(Catch)
catch_discover_tests(gsa_res_tests PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
