/// Any error. Its text is what the operator reads.
pub type StepError = Box<dyn std::error::Error + Send + Sync>;
