#pragma once

#include <concepts>
#include <type_traits>

namespace depotwise::base {

/// `Type`, const or not, so that one list of a record's fields serves reading and writing.
template <typename Self, typename Type>
concept Is = std::same_as<std::remove_const_t<Self>, Type>;

}  // namespace depotwise::base
