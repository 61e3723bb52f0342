target_sources(gsa_res PRIVATE checksums.cpp compare.cpp overwrite.cpp provenance.cpp
  render_comparison.cpp result_folder.cpp result_search.cpp stored_result.cpp)
