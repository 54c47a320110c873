//! Reads the registry.

use std::ffi::{CStr, OsString};
use std::os::windows::ffi::OsStringExt;
use std::ptr::{null, null_mut};

use windows_sys::Win32::System::Registry::{
    HKEY, HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE, KEY_READ, KEY_WOW64_32KEY, KEY_WOW64_64KEY, RRF_RT_REG_SZ,
};

use super::{LONGEST_TEXT, wide};

type Open = unsafe extern "system" fn(HKEY, *const u16, u32, u32, *mut HKEY) -> u32;
type Enumerate = unsafe extern "system" fn(HKEY, u32, *mut u16, u32) -> u32;
type Get = unsafe extern "system" fn(HKEY, *const u16, *const u16, u32, *mut u32, *mut u16, *mut u32) -> u32;
type Close = unsafe extern "system" fn(HKEY) -> u32;

pub struct Key {
    handle: HKEY,
    /// 32-bit programs have keys of their own.
    view: u32,
}

impl Key {
    /// The keys at `path`: the user's, and the machine's for programs of 64 and of 32 bits.
    pub fn in_every_view(path: &str) -> impl Iterator<Item = Self> {
        let roots = [
            (HKEY_CURRENT_USER, KEY_WOW64_64KEY),
            (HKEY_LOCAL_MACHINE, KEY_WOW64_64KEY),
            (HKEY_LOCAL_MACHINE, KEY_WOW64_32KEY),
        ];
        roots.into_iter().filter_map(move |(root, view)| Self::open(root, &wide(path), view))
    }

    pub fn children(&self) -> impl Iterator<Item = Self> {
        let names = (0..).map_while(|position| {
            let mut name = [0; 256];
            // SAFETY: that is the function's type, and the buffer has the length that is given.
            let status = unsafe {
                function::<Enumerate>(c"RegEnumKeyW")?(
                    self.handle,
                    position,
                    name.as_mut_ptr(),
                    name.len() as u32,
                )
            };
            (status == 0).then_some(name)
        });
        names.filter_map(|name| Self::open(self.handle, &name, self.view))
    }

    pub fn text(&self, name: &str) -> Option<OsString> {
        let (name, mut units, mut bytes) = (wide(name), vec![0; LONGEST_TEXT], 2 * LONGEST_TEXT as u32);
        // SAFETY: that is the function's type, and the buffer has the size that is given.
        let status = unsafe {
            let get = function::<Get>(c"RegGetValueW")?;
            get(self.handle, null(), name.as_ptr(), RRF_RT_REG_SZ, null_mut(), units.as_mut_ptr(), &mut bytes)
        };
        units.split(|&unit| unit == 0).next().filter(|_| status == 0).map(OsString::from_wide)
    }

    /// `path` has a zero at its end.
    fn open(parent: HKEY, path: &[u16], view: u32) -> Option<Self> {
        let mut handle = null_mut();
        // SAFETY: that is the function's type.
        let status = unsafe {
            function::<Open>(c"RegOpenKeyExW")?(parent, path.as_ptr(), 0, KEY_READ | view, &mut handle)
        };
        (status == 0).then(|| Self { handle, view })
    }
}

impl Drop for Key {
    fn drop(&mut self) {
        // SAFETY: that is the function's type, and the handle is open.
        unsafe { function::<Close>(c"RegCloseKey").map(|close| close(self.handle)) };
    }
}

/// # Safety
/// `F` must be the type of that function.
unsafe fn function<F>(name: &CStr) -> Option<F> {
    // SAFETY: as the caller promises.
    unsafe { super::function("advapi32.dll", name) }
}
