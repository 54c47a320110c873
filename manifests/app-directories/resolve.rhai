// Sends bin/, config/ and data/ to where each system keeps them for one user.

// A variable that is empty counts as not set.
fn env_or(name, fallback) {
    let value = env(name) ?? "";
    if value.is_empty() { fallback } else { value }
}

let home = properties["user.home"];
let system = properties["os.name"];

let directories = if system.starts_with("Windows") {
    let local = env_or("LOCALAPPDATA", join(home, "AppData/Local"));
    #{
        bin: join(local, "Programs/Notes"),
        config: join(env_or("APPDATA", join(home, "AppData/Roaming")), "Notes"),
        data: join(local, "Notes"),
    }
} else if system.starts_with("Mac") {
    let support = join(home, "Library/Application Support/Notes");
    #{ bin: join(home, ".local/bin"), config: support, data: support }
} else {
    #{
        bin: join(home, ".local/bin"),
        config: join(env_or("XDG_CONFIG_HOME", join(home, ".config")), "notes"),
        data: join(env_or("XDG_DATA_HOME", join(home, ".local/share")), "notes"),
    }
};

let parts = storedPath.split("/", 2);
computedPath = join(directories[parts[0]], parts[1]);
