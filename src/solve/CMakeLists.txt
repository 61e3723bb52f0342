target_sources(gsa_res PRIVATE result.cpp settings.cpp)
