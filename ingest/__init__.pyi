from .errors import InputError as InputError
from .extraction import Extraction as Extraction
from .extraction import extract as extract
from .lists.columns import Hints as Hints
from .lists.items import read_list as read_list
from .notation.citations import parse_citation as parse_citation
from .notation.dates import parse_date as parse_date
