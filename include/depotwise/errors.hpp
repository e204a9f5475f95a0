#pragma once

#include <stdexcept>

namespace depotwise {

/// Base of the errors that a user can mend. Any other exception is a fault of the library.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A file, an instance or an option is not valid.
struct InputError : Error {
    using Error::Error;
};

/// It is proven that the instance has no plan.
struct InfeasibleError : Error {
    using Error::Error;
};

/// The limit or an interruption came before any plan was found; one may still exist.
struct NoPlanError : Error {
    using Error::Error;
};

}  // namespace depotwise
