//! The guards as options of a method.

/// [`options!`](crate::options!) with the guards' options appended, and a method `guards()` that
/// gathers them. After `exact_hessian:`, the struct must have the options `hessian`, `tolerance` and
/// `feasibility_tolerance`; otherwise its `tolerance` is on the length of the step.
macro_rules! guarded_options {
    (exact_hessian: $(#[$attribute:meta])* pub struct $name:ident { $($fields:tt)* } $($rules:tt)*) => {
        $crate::driver::guarded_options! {
            @declare $(#[$attribute])* $name {
                $($fields)*
                /// With the exact Hessian, go on from a saddle or maximizer along negative curvature.
                leave_saddles: bool = true, $crate::options::Domain::Switch, paper = false;
            }
            $($rules)*
        }

        impl $name {
            pub(crate) fn guards(&self) -> $crate::driver::Guards {
                let Self { rescale, unit_free_stop, nudge_start, tolerance, feasibility_tolerance, .. } = *self;
                let leave_saddles = self.leave_saddles && self.hessian == "exact";
                $crate::driver::Guards {
                    rescale, unit_free_stop, nudge_start, leave_saddles, tolerance, feasibility_tolerance,
                }
            }
        }
    };
    ($(#[$attribute:meta])* pub struct $name:ident { $($fields:tt)* } $($rules:tt)*) => {
        $crate::driver::guarded_options! { @declare $(#[$attribute])* $name { $($fields)* } $($rules)* }

        impl $name {
            pub(crate) fn guards(&self) -> $crate::driver::Guards {
                let Self { rescale, unit_free_stop, nudge_start, .. } = *self;
                // A verified test allows an optimality error of 100ε, and so do the guards.
                let tolerance = 10.0 * self.tolerance;
                $crate::driver::Guards {
                    rescale, unit_free_stop, nudge_start, tolerance, ..Default::default()
                }
            }
        }
    };
    (@declare $(#[$attribute:meta])* $name:ident { $($fields:tt)* } $($rules:tt)*) => {
        $crate::options! {
            $(#[$attribute])*
            pub struct $name {
                $($fields)*
                /// Work in other units where the sizes of variables, rows or the objective are wildly off, or the method has failed in them.
                rescale: bool = true, $crate::options::Domain::Switch, paper = false;
                /// Converge only where each error is small beside its own terms, as it then is in any units.
                unit_free_stop: bool = true, $crate::options::Domain::Switch, paper = false;
                /// Move off a point at which a function or derivative is undefined.
                nudge_start: bool = true, $crate::options::Domain::Switch, paper = false;
            }
            $($rules)*
        }
    };
}

pub(crate) use guarded_options;
