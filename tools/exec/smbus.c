#include "tools/exec/smbus.h"

#include "models/common/little_endian.h"

#include <errno.h>

enum { PEC_POLYNOMIAL = 0x07 };

/* A write, a read, or one after the other. */
struct exchange {
    bool writes;
    bool reads;
    size_t out_count;
    size_t in_count;
    uint8_t out[I2C_SMBUS_BLOCK_MAX + 3]; /* with the command, a count and the PEC */
    uint8_t in[I2C_SMBUS_BLOCK_MAX + 1];
};

static bool is_i2c_block(uint32_t size)
{
    return size == I2C_SMBUS_I2C_BLOCK_DATA || size == I2C_SMBUS_I2C_BLOCK_BROKEN;
}

static void put(struct exchange *exchange, const uint8_t *bytes, size_t count)
{
    memcpy(exchange->out + exchange->out_count, bytes, count);
    exchange->out_count += count;
}

static int plan_block(struct exchange *exchange, uint32_t size, union i2c_smbus_data *data)
{
    if (size == I2C_SMBUS_I2C_BLOCK_BROKEN && exchange->reads) {
        data->block[0] = I2C_SMBUS_BLOCK_MAX;
    }
    /* These would need an adapter that takes a read's length from the target. */
    if (size == I2C_SMBUS_BLOCK_PROC_CALL || (size == I2C_SMBUS_BLOCK_DATA && exchange->reads)) {
        return -EOPNOTSUPP;
    }
    if (data->block[0] > I2C_SMBUS_BLOCK_MAX) {
        return -EINVAL;
    }
    if (exchange->reads) {
        exchange->in_count = data->block[0];
    } else {
        put(exchange, data->block + is_i2c_block(size),
            data->block[0] + (size_t)!is_i2c_block(size));
    }
    return 0;
}

static int plan(struct exchange *exchange, uint32_t size, union i2c_smbus_data *data)
{
    uint8_t word[2];
    store_little_endian(word, sizeof word, data->word);
    switch (size) {
    case I2C_SMBUS_QUICK:
        exchange->writes = !exchange->reads;
        exchange->out_count = 0;
        return 0;
    case I2C_SMBUS_BYTE:
        exchange->writes = !exchange->reads;
        exchange->in_count = 1;
        return 0;
    case I2C_SMBUS_BYTE_DATA:
        put(exchange, &data->byte, !exchange->reads);
        exchange->in_count = 1;
        return 0;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        put(exchange, word, exchange->reads && size == I2C_SMBUS_WORD_DATA ? 0 : sizeof word);
        exchange->reads = exchange->reads || size == I2C_SMBUS_PROC_CALL;
        exchange->in_count = sizeof word;
        return 0;
    default:
        return size <= I2C_SMBUS_I2C_BLOCK_DATA ? plan_block(exchange, size, data) : -EINVAL;
    }
}

static uint8_t add_to_pec(uint8_t pec, uint8_t byte)
{
    pec ^= byte;
    for (int bit = 0; bit < 8; bit++) {
        pec = (uint8_t)(pec << 1 ^ (pec >= 0x80 ? PEC_POLYNOMIAL : 0));
    }
    return pec;
}

/* Over the addresses too. It is 0 if the messages end in their right PEC. */
static uint8_t pec_of(const struct i2c_message *messages, size_t count)
{
    uint8_t pec = 0;
    for (const struct i2c_message *message = messages; message < messages + count; message++) {
        pec = add_to_pec(pec, (uint8_t)(message->address << 1 | message->is_read));
        for (size_t i = 0; i < message->length; i++) {
            pec = add_to_pec(pec, message->bytes[i]);
        }
    }
    return pec;
}

static int run_exchange(const struct i2c_client *client, struct exchange *exchange, bool has_pec)
{
    struct i2c_message both[] = {
        {(uint8_t)client->address, false, exchange->out, exchange->out_count},
        {(uint8_t)client->address, true, exchange->in, exchange->in_count + has_pec}};
    const struct i2c_message *const messages = both + !exchange->writes;
    const size_t count = (size_t)exchange->writes + exchange->reads;
    if (has_pec && !exchange->reads) {
        exchange->out[exchange->out_count] = pec_of(both, 1);
        both->length++;
    }
    const int result = i2c_dev_transfer(client, messages, count);
    return result == 0 && has_pec && pec_of(messages, count) != 0 ? -EBADMSG : result;
}

int smbus_transfer(const struct i2c_client *client, const struct exec_smbus *command,
                   union i2c_smbus_data *result)
{
    const uint32_t size = command->size;
    struct exchange exchange = {.writes = true,
                                .reads = command->read_write == I2C_SMBUS_READ,
                                .out_count = 1,
                                .out = {command->command}};
    *result = command->data;
    int status = command->read_write > I2C_SMBUS_READ ? -EINVAL : plan(&exchange, size, result);
    if (status == 0) {
        status = run_exchange(client, &exchange,
                              client->has_pec && size != I2C_SMBUS_QUICK && !is_i2c_block(size));
    }
    if (status != 0 || !exchange.reads) {
        return status;
    }
    if (is_i2c_block(size)) {
        memcpy(result->block + 1, exchange.in, exchange.in_count);
    } else if (exchange.in_count == 2) {
        result->word = (uint16_t)load_little_endian(exchange.in, 2);
    } else {
        result->byte = exchange.in[0];
    }
    return 0;
}
