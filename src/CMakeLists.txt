add_subdirectory(model)
add_subdirectory(solve)
add_subdirectory(io/read)
add_subdirectory(io/write)
