cmake_minimum_required(VERSION 3.22)
project(lookahead CXX)

if(GSA_RES_URL)
  include(FetchContent)
  set(GSA_RES_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(gsa_res GIT_REPOSITORY ${GSA_RES_URL} GIT_TAG ${GSA_RES_TAG})
  FetchContent_MakeAvailable(gsa_res)
else()
  find_package(gsa_res 1.0 REQUIRED)
endif()

add_executable(lookahead lookahead.cpp)
target_link_libraries(lookahead PRIVATE gsa_res::gsa_res)
