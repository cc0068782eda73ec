# What the demos share: their look, and the database of a small homeware wholesaler.
IMPORT os

PRIVATE CONSTANT database_file = "orders.db"

PUBLIC FUNCTION start(title STRING)
    DEFER INTERRUPT
    OPTIONS INPUT WRAP, FIELD ORDER FORM
    CALL ui.Interface.setText(title)
    CALL ui.Interface.loadStyles("demos")
    CALL ui.Interface.loadActionDefaults("demos")
    CALL open_database()
END FUNCTION

PUBLIC FUNCTION confirm(title STRING, question STRING) RETURNS BOOLEAN
    RETURN fgl_winquestion(title, question, "no", "yes|no", "question", 0) == "yes"
END FUNCTION

# The database is made in the working folder when the first demo runs.
PRIVATE FUNCTION open_database()
    DEFINE file base.Channel
    DEFINE tables INTEGER
    IF NOT os.Path.exists(database_file) THEN
        LET file = base.Channel.create()
        CALL file.openFile(database_file, "a")
        CALL file.close()
    END IF
    CONNECT TO SFMT("orders+driver='dbmsqt',source='%1'", database_file)
    # The write lock keeps two demos that start together from both filling it.
    EXECUTE IMMEDIATE "BEGIN IMMEDIATE"
    SELECT COUNT(*) INTO tables FROM sqlite_master WHERE name = "orders"
    IF tables == 0 THEN
        CALL create_tables()
        CALL add_customers()
        CALL add_products()
        CALL add_orders()
    END IF
    EXECUTE IMMEDIATE "COMMIT"
END FUNCTION

PRIVATE FUNCTION create_tables()
    CREATE TABLE customers (
        id INTEGER PRIMARY KEY,
        name VARCHAR(40) NOT NULL,
        city VARCHAR(30))
    CREATE TABLE products (
        id INTEGER PRIMARY KEY,
        code VARCHAR(8) NOT NULL UNIQUE,
        name VARCHAR(40) NOT NULL,
        shape VARCHAR(10) NOT NULL,
        colour VARCHAR(10) NOT NULL,
        price DECIMAL(8, 2) NOT NULL,
        listed SMALLINT NOT NULL)
    CREATE TABLE orders (
        id INTEGER PRIMARY KEY,
        customer INTEGER NOT NULL,
        placed DATE NOT NULL,
        reference VARCHAR(7),
        state VARCHAR(10) NOT NULL,
        express SMALLINT NOT NULL,
        note VARCHAR(80))
    CREATE TABLE order_lines (
        order_id INTEGER NOT NULL,
        line SMALLINT NOT NULL,
        product VARCHAR(8) NOT NULL,
        quantity SMALLINT NOT NULL,
        price DECIMAL(8, 2) NOT NULL,
        PRIMARY KEY (order_id, line))
    CREATE TABLE scans (
        id INTEGER PRIMARY KEY,
        scanned DATETIME YEAR TO SECOND NOT NULL,
        dock SMALLINT NOT NULL,
        order_id INTEGER NOT NULL,
        weight DECIMAL(5, 1) NOT NULL)
END FUNCTION

PRIVATE FUNCTION add_customers()
    INSERT INTO customers VALUES (1, "Alder & Finch", "Bristol")
    INSERT INTO customers VALUES (2, "Blue Door Interiors", "Dublin")
    INSERT INTO customers VALUES (3, "Casa Limonero", "Valencia")
    INSERT INTO customers VALUES (4, "Harbour Light Hotel", "Bergen")
    INSERT INTO customers VALUES (5, "Maison Tilleul", "Nantes")
    INSERT INTO customers VALUES (6, "Nordlicht Wohnen", "Kiel")
    INSERT INTO customers VALUES (7, "Studio Girasole", "Parma")
    INSERT INTO customers VALUES (8, "The Corner Pantry", "Leeds")
END FUNCTION

PUBLIC FUNCTION shapes() RETURNS DYNAMIC ARRAY OF STRING
    DEFINE names DYNAMIC ARRAY OF STRING = ["mug", "lamp", "vase", "clock", "planter", "teapot"]
    RETURN names
END FUNCTION

PUBLIC FUNCTION colours() RETURNS DYNAMIC ARRAY OF STRING
    DEFINE names DYNAMIC ARRAY OF STRING = ["Coral", "Teal", "Mustard", "Indigo", "Sage", "Plum"]
    RETURN names
END FUNCTION

PUBLIC FUNCTION add_product(name STRING, shape STRING, colour STRING, price DECIMAL(8, 2))
    DEFINE id INTEGER
    DEFINE code VARCHAR(8)
    SELECT MAX(products.id) INTO id FROM products
    LET id = NVL(id, 0) + 1
    LET code = UPSHIFT(shape.subString(1, 3)), id USING "&&&"
    INSERT INTO products VALUES (id, code, name, shape, colour, price, 1)
END FUNCTION

PRIVATE FUNCTION add_products()
    DEFINE prices DYNAMIC ARRAY OF DECIMAL(8, 2) = [8.50, 64.00, 27.90, 39.00, 18.40, 32.50]
    DEFINE all_shapes, all_colours DYNAMIC ARRAY OF STRING
    DEFINE series, kind INTEGER
    DEFINE colour STRING
    LET all_shapes = shapes()
    LET all_colours = colours()
    FOR series = 0 TO 3
        FOR kind = 1 TO all_shapes.getLength()
            LET colour = all_colours[(kind - 1 + series) MOD 6 + 1]
            CALL add_product(colour || " " || all_shapes[kind], all_shapes[kind], colour, prices[kind] + series)
        END FOR
    END FOR
END FUNCTION

PRIVATE FUNCTION add_orders()
    DEFINE number, buyer, position, item, pieces, urgent INTEGER
    DEFINE order_date DATE
    DEFINE their_number, progress STRING
    FOR number = 1001 TO 1040
        LET buyer = (number * 5) MOD 8 + 1
        LET order_date = TODAY - (1040 - number)
        LET their_number = "PO-", (number * 37) MOD 10000 USING "&&&&"
        LET progress = IIF(number > 1031, "Open", IIF(number > 1024, "Packed", "Shipped"))
        LET urgent = (number MOD 6 == 0)
        INSERT INTO orders VALUES (number, buyer, order_date, their_number, progress, urgent, NULL)
        FOR position = 1 TO (number + 3) MOD 4 + 2
            LET item = (number + position * 7) MOD 24 + 1
            LET pieces = ((number + position * 3) MOD 5 + 1) * 4
            INSERT INTO order_lines SELECT $number, $position, code, $pieces, price FROM products WHERE id = $item
        END FOR
    END FOR
END FUNCTION
