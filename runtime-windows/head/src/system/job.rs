//! Ties the life of Java, and of a second JVM that it starts, to that of this process.

use std::ptr::{from_ref, null};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_BREAKAWAY_OK,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject,
};
use windows_sys::Win32::System::Threading::GetCurrentProcess;

/// The system closes the handle however this process ends, and that ends all in the job.
pub struct Job(HANDLE);

impl Job {
    /// Children are born into their parent's job, so there is no moment in which Java is outside.
    /// Where jobs are forbidden, Java runs all the same.
    pub fn enter() -> Self {
        // SAFETY: both arguments are optional.
        let job = Self(unsafe { CreateJobObjectW(null(), null()) });
        job.limit(JOB_OBJECT_LIMIT_BREAKAWAY_OK | JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE);
        // SAFETY: a handle that is null only makes it fail.
        unsafe { AssignProcessToJobObject(job.0, GetCurrentProcess()) };
        job
    }

    /// What Java has left running, such as a program that it has just installed, lives on.
    pub fn spare_the_rest(self) {
        self.limit(JOB_OBJECT_LIMIT_BREAKAWAY_OK);
    }

    fn limit(&self, flags: u32) {
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags = flags;
        let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
        // SAFETY: the class and the size are those of the structure.
        unsafe { SetInformationJobObject(self.0, class, from_ref(&limits).cast(), size) };
    }
}
