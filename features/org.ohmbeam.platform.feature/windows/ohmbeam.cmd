@echo off
rem Starts Ohmbeam: the workbench with no argument or with a study, and otherwise the command line.
rem OHMBEAM_JAVA_OPTS adds options for Java. OHMBEAM_HOME is where the workspace is kept.
setlocal
set "bin="
if defined JAVA_HOME set "bin=%JAVA_HOME%\bin\"
"%bin%java" -version >nul 2>&1
if errorlevel 1 (echo ohmbeam: Java 17 or newer is needed, on the PATH or in JAVA_HOME 1>&2 & exit /b 1)
if not defined OHMBEAM_HOME set "OHMBEAM_HOME=%USERPROFILE%\.ohmbeam"
set "options=-XX:+UseParallelGC -XX:MaxRAMPercentage=70 -Djava.awt.headless=true -Dfile.encoding=UTF-8 --add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~f"
if "%~1"=="" goto workbench
if /i "%~x1"==".ohm" if "%~2"=="" goto workbench
rem Messages hold letters such as the ohm sign, so the console shows UTF-8 while a command runs.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul') do set "page=%%p"
chcp 65001 <nul >nul 2>&1
"%bin%java" %options% -XX:MaxNewSize=256m %OHMBEAM_JAVA_OPTS% -cp "%~dp0plugins\*" org.ohmbeam.cli.internal.Main %*
set "status=%errorlevel%"
if defined page chcp %page% <nul >nul 2>&1
exit /b %status%
:workbench
start "" "%bin%javaw" %options% -Dorg.osgi.framework.bootdelegation=jdk.incubator.vector %OHMBEAM_JAVA_OPTS% "-Dohmbeam.open=%~f1" -jar "%launcher%" -nosplash -data "%OHMBEAM_HOME%\workspace"
