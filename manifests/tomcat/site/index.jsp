<%@ page contentType="text/html; charset=UTF-8" session="false" %>
<!DOCTYPE html>
<title>Hello</title>
<p>Hello from ${pageContext.servletContext.serverInfo}.
