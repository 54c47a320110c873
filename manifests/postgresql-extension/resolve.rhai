// Sends ext/<name>/... to the directory that `pg_config --<name>` reports.
//
//   java -Dpgconfig=/opt/pg17/bin/pg_config -jar greeting.jar    another installation
//   java -Dpgconfig.sysconfdir=/etc/greeting -jar greeting.jar   one directory, given outright

let parts = captures(storedPath, "^ext/(pkglibdir|sharedir|sysconfdir)/(.*)$") ?? return;
let name = parts[1];
let key = `pgconfig.${name}`;

// Stored in `properties`, the answer serves all later entries.
if key !in properties {
    let program = properties["pgconfig"] ?? "pg_config";
    let directory = "";
    try {
        directory = run([program, `--${name}`]);
    } catch (reason) {
        throw `${reason}; name PostgreSQL's pg_config with -Dpgconfig=PROGRAM`;
    }
    directory.trim();
    if directory == "" {
        throw `${program} knows no ${name}; give it with -D${key}=DIRECTORY`;
    }
    properties[key] = directory;
}

computedPath = join(properties[key], parts[2]);
