//! The profiles, through their public interface.

mod advice;
mod allocations;
mod custom;
mod enforced;
mod errors;
mod examples;
mod reference;
mod separated;
mod stability;
