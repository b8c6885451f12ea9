use std::any::Any;

/// Any error. Its text is what the operator reads.
pub type StepError = Box<dyn std::error::Error + Send + Sync>;

pub(crate) fn panicked(panic: &(dyn Any + Send)) -> StepError {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    format!("the step panicked: {}", panic.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("no message"))
        .into()
}
