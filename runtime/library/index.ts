import './collections';
import './domClasses';
import './errorLog';
import './functions';
import './jsonClasses';
import './strings';
