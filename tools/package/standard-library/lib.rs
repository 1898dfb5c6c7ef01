//! Cargo wants a target in each package. Only the dependencies of this one matter.
