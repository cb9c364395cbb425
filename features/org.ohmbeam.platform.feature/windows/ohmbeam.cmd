@echo off
rem Starts Ohmbeam: the workbench with no argument or with a study, and otherwise the command line.
rem OHMBEAM_JAVA_OPTS adds options for Java. OHMBEAM_HOME is where the workspace is kept.
setlocal
set "bin="
if defined JAVA_HOME set "bin=%JAVA_HOME%\bin\"
"%bin%java" -version >nul 2>&1 || (echo ohmbeam: Java 17 or newer is needed, on the PATH or in JAVA_HOME 1>&2 & exit /b 1)
if not defined OHMBEAM_HOME set "OHMBEAM_HOME=%USERPROFILE%\.ohmbeam"
set "options=-XX:+UseParallelGC -XX:MaxRAMPercentage=70 -Djava.awt.headless=true --add-modules=jdk.incubator.vector"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~f"
if "%~1"=="" goto workbench
if /i "%~x1"==".ohm" if "%~2"=="" goto workbench
"%bin%java" %options% -XX:MaxNewSize=256m %OHMBEAM_JAVA_OPTS% -cp "%~dp0plugins\*" org.ohmbeam.cli.internal.Main %*
exit /b %errorlevel%
:workbench
start "" "%bin%javaw" %options% %OHMBEAM_JAVA_OPTS% "-Dohmbeam.open=%~f1" -jar "%launcher%" -nosplash -data "%OHMBEAM_HOME%\workspace"
