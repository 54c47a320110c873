# shellcheck shell=sh
# The servlet containers, with their modules for JSPs, annotations and WebSockets.

# Usage: tomcat NAME VERSION
tomcat() {
    embed=org.apache.tomcat.embed:tomcat-embed
    maven_closure "$1" "$embed-core:$2" "$embed-jasper:$2" "$embed-websocket:$2"
}

# Usage: jetty NAME VERSION WEBSOCKET-ARTIFACT [LOGGER-COORDINATES]
jetty() {
    group=org.eclipse.jetty
    maven_closure "$1" "$group:jetty-webapp:$2" "$group:jetty-annotations:$2" "$group:apache-jsp:$2" \
        "$group.websocket:$3:$2" ${4:+"$4"}
}

# Usage: jetty_12 NAME VERSION ENVIRONMENT
jetty_12() {
    group=org.eclipse.jetty.$3
    maven_closure "$1" "$group:jetty-$3-webapp:$2" "$group:jetty-$3-annotations:$2" \
        "$group:jetty-$3-apache-jsp:$2" "$group.websocket:jetty-$3-websocket-jakarta-server:$2" \
        "org.eclipse.jetty:jetty-slf4j-impl:$2"
}

tomcat tomcat-9 9.0.111
tomcat tomcat-10.1 10.1.55
tomcat tomcat-11 11.0.29
jetty jetty-9.4 9.4.58.v20250814 javax-websocket-server-impl
jetty jetty-11 11.0.26 websocket-jakarta-server org.eclipse.jetty:jetty-slf4j-impl:11.0.26
jetty_12 jetty-12.0 12.0.36 ee10
jetty_12 jetty-12.1 12.1.15 ee11
maven_closure jetty-12.1-ee8 org.eclipse.jetty.ee8:jetty-ee8-webapp:12.1.11 \
    org.eclipse.jetty.ee8:jetty-ee8-annotations:12.1.11
