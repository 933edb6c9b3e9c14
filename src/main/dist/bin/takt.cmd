@echo off
rem Runs Takt from the jars in ..\lib.
setlocal
set "TAKT_JAVA=java"
if defined JAVA_HOME set "TAKT_JAVA=%JAVA_HOME%\bin\java"
"%TAKT_JAVA%" -version >nul 2>&1 || (
  echo takt: java was not found; install a JDK 17 or later, and put it on the PATH or set JAVA_HOME 1>&2
  exit /b 2
)
"%TAKT_JAVA%" --add-modules jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 ^
  --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=60 -XX:+DisplayVMOutputToStderr ^
  %JAVA_OPTS% %TAKT_OPTS% -cp "%~dp0..\lib\*;%TAKT_CLASSPATH%" dev.takt.cli.Main %*
exit /b %ERRORLEVEL%
