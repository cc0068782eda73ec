@"%~dp0resources\node\node.exe" "%~dp0resources\app.asar.unpacked\out\runtime\index.cjs" %*
