@echo off
rem Builds Ohmbeam if it has not been built, then runs it. After changing the sources, run mvnw package -DskipTests.
setlocal
set "start=%~dp0releng\org.ohmbeam.product\target\products\ohmbeam\win32\win32\x86_64\ohmbeam.cmd"
if exist "%start%" goto run
echo ohmbeam: building; the first time takes a few minutes 1>&2
pushd "%~dp0"
if not exist target mkdir target
call "%~dp0mvnw.cmd" -B package -DskipTests >target\build.log 2>&1
popd
if not exist "%start%" (echo ohmbeam: the build failed; its output is in target\build.log 1>&2 & exit /b 1)
:run
"%start%" %*
