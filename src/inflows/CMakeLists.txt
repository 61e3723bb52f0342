target_sources(gsa_res PRIVATE generator.cpp quantiles.cpp statistics.cpp synthetic.cpp)
