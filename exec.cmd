@rem The scripts in package.json say "exec", or a signal sent to npm would stop at its shell. Windows has no exec.
@%*
