@echo off
rem Runs the command line. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=75 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% "-Dmultisplit.plugins=%~dp0..\plugins" -jar "%~dp0..\lib\multisplit.jar" %*
exit /b %ERRORLEVEL%
