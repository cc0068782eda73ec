# A product catalogue in the fglgallery web component.
IMPORT util
IMPORT FGL fglgallery
IMPORT FGL pictures
IMPORT FGL shop

TYPE product RECORD
    id INTEGER,
    code STRING,
    name VARCHAR(40),
    shape STRING,
    colour STRING,
    price DECIMAL(8, 2)
END RECORD

# In the order of the gallery.
DEFINE products DYNAMIC ARRAY OF product
DEFINE choice fglgallery.t_struct_value
DEFINE handle SMALLINT

DEFINE panel RECORD
    gallery STRING,
    view SMALLINT,
    size SMALLINT,
    several BOOLEAN
END RECORD

MAIN
    CALL shop.start("Product catalogue")
    OPEN FORM catalogue FROM "catalogue"
    DISPLAY FORM catalogue

    CALL fglgallery.initialize()
    LET handle = fglgallery.create("formonly.gallery")
    CALL fglgallery.setImageAspectRatio(handle, 1.33)
    CALL append_products()
    LET panel.view = FGLGALLERY_TYPE_MOSAIC
    LET panel.size = FGLGALLERY_SIZE_NORMAL
    CALL fglgallery.display(handle, panel.view, panel.size)

    INPUT BY NAME panel.* ATTRIBUTES(UNBUFFERED, WITHOUT DEFAULTS, ACCEPT = FALSE, CANCEL = FALSE)
        BEFORE INPUT
            CALL go_to(DIALOG, 1)
        ON ACTION choose ATTRIBUTES(DEFAULTVIEW = NO, CONTEXTMENU = NO)
            CALL choice.selected.clear()
            CALL util.JSON.parse(panel.gallery, choice)
            CALL describe_choice(DIALOG)
        ON CHANGE view, size, several
            # A slide show has one size, and one picture at a time.
            IF panel.view == FGLGALLERY_TYPE_SLIDESHOW THEN
                LET panel.several = FALSE
            END IF
            CALL DIALOG.setFieldActive("size, several", panel.view != FGLGALLERY_TYPE_SLIDESHOW)
            CALL fglgallery.setMultipleSelection(handle, panel.several)
            CALL fglgallery.display(handle, panel.view, panel.size)
            IF NOT panel.several THEN
                CALL go_to(DIALOG, choice.current)
            END IF
        ON ACTION new
            IF enter_product() THEN
                CALL append_products()
                CALL fglgallery.flush(handle)
                CALL go_to(DIALOG, products.getLength())
            END IF
        ON ACTION remove
            CALL remove_products(DIALOG)
        ON ACTION close
            EXIT INPUT
    END INPUT

    CALL fglgallery.destroy(handle)
    CALL fglgallery.finalize()
END MAIN

# Adds the products that the gallery does not have yet.
FUNCTION append_products()
    DEFINE item product
    DEFINE newest INTEGER
    IF products.getLength() > 0 THEN
        LET newest = products[products.getLength()].id
    END IF
    DECLARE product_cursor CURSOR FOR
        SELECT id, code, name, shape, colour, price FROM products WHERE listed = 1 AND id > newest ORDER BY id
    FOREACH product_cursor INTO item.*
        LET products[products.getLength() + 1] = item
        CALL fglgallery.addImage(handle, ui.Interface.filenameToURI(pictures.picture_of(item.shape, item.colour)), item.name)
    END FOREACH
END FUNCTION

FUNCTION go_to(current_dialog ui.Dialog, position INTEGER)
    LET choice.current = IIF(position > products.getLength(), products.getLength(), position)
    CALL choice.selected.clear()
    LET panel.gallery = util.JSON.stringify(choice)
    CALL describe_choice(current_dialog)
END FUNCTION

FUNCTION describe_choice(current_dialog ui.Dialog)
    DEFINE item product
    CALL current_dialog.setActionActive("remove", choice.current > 0)
    IF choice.current > 0 THEN
        LET item = products[choice.current]
        DISPLAY item.name, SFMT("Code %1, at %2 each", item.code, item.price) TO caption, facts
    ELSE
        CLEAR caption, facts
    END IF
    IF choice.selected.getLength() > 0 THEN
        MESSAGE SFMT("%1 of %2 products selected", choice.selected.getLength(), products.getLength())
    ELSE
        MESSAGE SFMT("%1 products", products.getLength())
    END IF
END FUNCTION

FUNCTION enter_product() RETURNS BOOLEAN
    DEFINE item product
    OPEN WINDOW product WITH FORM "catalogue_product"
    LET int_flag = FALSE
    INPUT BY NAME item.name THRU item.price ATTRIBUTES(UNBUFFERED)
        BEFORE INPUT
            DISPLAY pictures.picture_of(item.shape, item.colour) TO picture
        ON CHANGE shape, colour
            DISPLAY pictures.picture_of(item.shape, item.colour) TO picture
    END INPUT
    CLOSE WINDOW product
    IF int_flag THEN
        RETURN FALSE
    END IF
    CALL shop.add_product(item.name, item.shape, item.colour, item.price)
    RETURN TRUE
END FUNCTION

# Old orders still name the products, so they are only taken off the list.
FUNCTION remove_products(current_dialog ui.Dialog)
    DEFINE positions DYNAMIC ARRAY OF INTEGER
    DEFINE index INTEGER
    DEFINE what STRING
    CALL choice.selected.copyTo(positions)
    IF positions.getLength() == 0 THEN
        LET positions[1] = choice.current
    END IF
    LET what = IIF(positions.getLength() == 1, products[positions[1]].name, positions.getLength() || " products")
    IF NOT shop.confirm("Delete", SFMT("Take %1 out of the catalogue?", what)) THEN
        RETURN
    END IF
    FOR index = positions.getLength() TO 1 STEP -1
        UPDATE products SET listed = 0 WHERE id = products[positions[index]].id
        CALL products.deleteElement(positions[index])
    END FOR
    CALL fglgallery.deleteImages(handle, positions)
    CALL go_to(current_dialog, positions[1])
END FUNCTION
