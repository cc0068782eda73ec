// Everything that adds statements, functions or classes. Of two statements with one key, the later is tried first.
import './statements/control';
import './statements/errors';
import './statements/functions';
import './statements/system';
import './statements/variables';
import './statements/validation';
import './library/index';
import './sql/statements';
import './sql/handle';
import './ui/index';
