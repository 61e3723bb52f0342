target_sources(gsa_res PRIVATE compare.cpp render_comparison.cpp result_folder.cpp
  result_search.cpp checksums.cpp stored_result.cpp overwrite.cpp provenance.cpp)
