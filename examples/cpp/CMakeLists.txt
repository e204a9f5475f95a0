cmake_minimum_required(VERSION 3.25)
project(frontier LANGUAGES CXX)

find_package(depotwise 0.2 REQUIRED)

add_executable(frontier frontier.cpp)
target_link_libraries(frontier PRIVATE depotwise::depotwise)
