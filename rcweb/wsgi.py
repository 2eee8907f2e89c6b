from django.core.wsgi import get_wsgi_application
from django.db.backends.signals import connection_created

from rcweb.sqlite_log import take_over_checkpoints
from rcweb.startup import prepare_data_folder

prepare_data_folder()
connection_created.connect(take_over_checkpoints)
application = get_wsgi_application()
