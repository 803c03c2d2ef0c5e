//! It has a panic handler of its own, so the build fails if a crate brings that of `std`.
//! Without the feature `alloc` it has no allocator, so the build also fails if one is needed.

#![no_std]
#![no_main]

use core::ffi::c_int;
use core::hint::black_box;

#[cfg(feature = "control")]
use precis_spoof as _;

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}

#[cfg(feature = "alloc")]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

// Sound, because nothing else in the program is called `main`.
#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let property = precis_core::derived_property(black_box('é'));
    assert_eq!(property, precis_core::DerivedProperty::Pvalid);
    assert!(precis_context::check_bidi_rule(black_box("שלום")).is_ok());
    assert!(
        precis_classes::IdentifierClass
            .check(black_box("a·b"))
            .is_err()
    );
    #[cfg(feature = "alloc")]
    with_an_allocator();
    0
}

#[cfg(feature = "alloc")]
fn with_an_allocator() {
    use precis_profiles::{Profile, UsernameCaseMapped};

    assert_eq!(
        UsernameCaseMapped.enforce(black_box("ZOE\u{308}")).unwrap(),
        "zoë"
    );
    assert_eq!(
        precis_idna::to_ascii(black_box("faß.example")).unwrap(),
        "xn--fa-hia.example"
    );
    assert!(
        black_box("zoë@faß.example")
            .parse::<precis_jid::Jid>()
            .is_ok()
    );
}
